// A button that sends files to the kernel. The server would drop a message of over 10 MiB without a word,
// and every later one too, so the size is checked here.
export default {
  render({ model, el }) {
    const input = Object.assign(document.createElement("input"), { type: "file", hidden: true });
    const button = Object.assign(document.createElement("button"), { textContent: model.get("text") });
    input.multiple = model.get("multiple");
    button.className = "jupyter-button widget-button";
    button.onclick = () => input.click();
    input.onchange = async () => {
      const files = [...input.files];
      const fit = files.reduce((size, file) => size + file.size, 0) <= model.get("most_bytes");
      const buffers = fit ? await Promise.all(files.map((file) => file.arrayBuffer())) : [];
      if (files.length) model.send(files.map((file) => file.name), undefined, buffers);
      input.value = ""; // so that the same files can be chosen again
    };
    el.append(input, button);
  },
};
