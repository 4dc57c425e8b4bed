// A button that sends files to the kernel in pieces. Jupyter drops a message of over 10 MB, and says nothing.

const PIECE = 2 ** 20; // bytes
let choices = 0;

async function send(model, files) {
  const choice = ++choices;
  model.send({ chosen: files.map(({ name, size }) => ({ name, size })) });
  if (files.reduce((total, file) => total + file.size, 0) > model.get("limit")) return;
  const contents = await Promise.all(files.map((file) => file.arrayBuffer())).catch(() => null);
  if (choice !== choices) return; // others were chosen while these were being read
  if (!contents) return model.send({ unreadable: true });
  contents.forEach((content, index) => {
    for (let start = 0; start < content.byteLength; start += PIECE) {
      model.send({ piece_of: index }, undefined, [content.slice(start, start + PIECE)]);
    }
  });
  model.send({ finished: true });
}

function render({ model, el }) {
  el.innerHTML = `<button class="jupyter-widgets jupyter-button widget-button">Choose a file</button>
    <input type="file" multiple hidden>`;
  const input = el.querySelector("input");
  el.querySelector("button").onclick = () => input.click();
  input.onchange = () => {
    if (input.files.length) send(model, [...input.files]);
    input.value = ""; // or a file that was edited and chosen again would not count as a change
  };
}

export default { render };
