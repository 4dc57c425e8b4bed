// A box for an answer. `typed` lags while the kernel is busy, so the text is also sent whole: with Enter, and on
// leaving the box for a button.

function render({ model, el }) {
  el.innerHTML = `<label class="widget-text widget-inline-hbox" style="width: min(100%, 760px); gap: 0.6em">
    answer <input type="text" autocomplete="off" spellcheck="false" style="flex: 1; padding: 0.2em 0.5em"></label>`;
  const input = el.querySelector("input");
  const typed = () => ({ text: input.value, number: model.get("question").number });
  const send = (entered) => model.send({ ...typed(), entered });
  input.dataset.lmSuppressShortcuts = "true";
  input.oninput = () => {
    model.set("typed", typed());
    model.save_changes();
  };
  input.onkeydown = (event) => {
    if (event.key === "Enter" && !event.repeat && !event.isComposing) send(true);
  };
  input.onblur = () => send(false);
  const ask = () => {
    const { number, text, placeholder } = model.get("question");
    input.value = model.get("typed").number === number ? model.get("typed").text : text;
    input.placeholder = placeholder;
  };
  const focus = () => {
    // On a phone, the keyboard would rise and cover the problem.
    if (!matchMedia("(pointer: coarse)").matches) requestAnimationFrame(() => input.focus());
  };
  model.on("change:question", ask);
  model.on("msg:custom", focus);
  ask();
  return () => {
    model.off("change:question", ask);
    model.off("msg:custom", focus);
  };
}

export default { render };
