// Loads what loadable.py wrote. A page that is opened from disk may not fetch a file, but may run a script.

function load(path) {
  const src = path.includes("?") ? path : `${path}?${document.documentElement.dataset.edition}`;
  const script = Object.assign(document.createElement("script"), { src });
  return new Promise((resolve, reject) => {
    script.onload = script.onerror = () => {
      script.remove();
      if ("value" in script) resolve(script.value);
      else reject(new Error(`The book's file ${path.split("?")[0]} could not be loaded.`));
    };
    document.head.append(script);
  });
}

// Returns a Response, so that the caller can choose text, JSON or bytes.
function expand(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}
