// Shows the page that the kernel wrote, and tells the kernel which of its buttons was pressed.

function render({ model, el }) {
  el.classList.add("heatlib-progress", "tex2jax_ignore", "mathjax_ignore");
  el.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would take Enter for itself
  el.onclick = ({ target }) => {
    if (target.dataset.choice) model.send({ choice: target.dataset.choice });
  };
  const show = () => {
    el.innerHTML = model.get("page");
  };
  model.on("change:page", show);
  show();
  return () => model.off("change:page", show);
}

export default { render };
