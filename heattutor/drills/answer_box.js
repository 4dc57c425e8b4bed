// A box for an answer. Enter sends the text with it, so that no check is made on a text that has lagged behind.

function render({ model, el }) {
  el.innerHTML = `<label class="widget-text widget-inline-hbox" style="width: min(100%, 760px); gap: 0.6em">
    answer <input type="text" autocomplete="off" spellcheck="false" style="flex: 1; padding: 0.2em 0.5em"></label>`;
  const input = el.querySelector("input");
  input.dataset.lmSuppressShortcuts = "true";
  input.oninput = () => {
    model.set("value", input.value);
    model.save_changes();
  };
  input.onkeydown = (event) => {
    if (event.key === "Enter") model.send({ entered: input.value });
  };
  const ask = () => {
    input.value = "";
    input.placeholder = model.get("question").placeholder;
    input.oninput();
  };
  model.on("change:question", ask);
  input.value = model.get("value");
  input.placeholder = model.get("question").placeholder;
  return () => model.off("change:question", ask);
}

export default { render };
