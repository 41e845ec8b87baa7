// The header's buttons, for the theme and for the contents.

const theme = document.documentElement.dataset;
document.querySelector("#theme").onclick = () => {
  theme.jpThemeLight = theme.jpThemeLight === "false";
  try { localStorage.ggismIsLight = theme.jpThemeLight; } catch {}
};
addEventListener("beforeprint", () => (theme.jpThemeLight = true));
addEventListener("afterprint", applyTheme);

const menu = document.querySelector("#menu");
addEventListener("click", ({ target }) => {
  menu?.setAttribute("aria-expanded", target === menu && menu.getAttribute("aria-expanded") === "false");
});
