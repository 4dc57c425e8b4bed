// The menu of what to practise.

function render({ model, el }) {
  el.innerHTML = `<label class="widget-dropdown widget-inline-hbox" style="width: 100%; margin: 2px 0; gap: 0.6em">
    practise <select style="min-width: 0"></select></label>`;
  const select = el.querySelector("select");
  select.dataset.lmSuppressShortcuts = "true";
  select.onchange = () => {
    model.set("value", select.value);
    model.save_changes();
  };
  const choose = () => {
    select.value = model.get("value");
  };
  const fill = () => {
    select.replaceChildren(...model.get("options").map((text) => new Option(text)));
    choose();
  };
  model.on("change:options", fill);
  model.on("change:value", choose);
  fill();
  return () => {
    model.off("change:options", fill);
    model.off("change:value", choose);
  };
}

export default { render };
