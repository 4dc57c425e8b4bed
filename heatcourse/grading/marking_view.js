// The marking view. The two blocks of HTML that the kernel sends have been through markup.py; all else is set as text.

const FRAME = `
  <div class="bar">
    <label>Question <select name="question"></select></label>
    <label>Student <select name="student"></select></label>
    <button name="previous">Previous</button><button name="next">Next</button>
  </div>
  <div class="bar">
    <label>Mark <input name="mark" size="4" inputmode="decimal" autocomplete="off"></label><span class="points"></span>
    <label class="wide">Comment <input name="comment" autocomplete="off"></label>
  </div>
  <p class="said" role="status"></p>
  <div class="columns">
    <section class="answer" aria-label="The student's answer" tabindex="0"></section>
    <div><ol class="comments" aria-label="Comments to reuse"></ol><section class="beside"></section></div>
  </div>
  <p class="keys">Enter saves and goes on, and Shift+Enter goes back. Alt+1 to Alt+9 reuse a comment.
  When you have finished, run <code>heatlib grade</code> again.</p>`;

function render({ model, el }) {
  el.classList.add("heatlib-marking", "tex2jax_ignore", "mathjax_ignore");
  el.innerHTML = FRAME;
  const part = (name) => el.querySelector(`[name=${name}], .${name}`);
  const [mark, comment] = [part("mark"), part("comment")];
  for (const control of el.querySelectorAll("input, select, button")) control.dataset.lmSuppressShortcuts = "true";
  let page;

  // Whatever was typed is saved on leaving an answer, by any route. Nothing more can be typed until the next has come.
  function go(question, key, isConfirmed = false) {
    if (mark.readOnly) return;
    const request = { question: page.question, key: page.key, go: [question, key] };
    const isChanged = mark.value !== page.mark || comment.value !== page.comment;
    if (isChanged || (isConfirmed && mark.value)) Object.assign(request, { mark: mark.value, comment: comment.value });
    mark.readOnly = comment.readOnly = true;
    model.send(request);
  }
  function step(by, isConfirmed) {
    const keys = page.students.map(([key]) => key);
    go(page.question, keys[keys.indexOf(page.key) + by] ?? (by > 0 ? null : page.key), isConfirmed);
  }
  function reuse(text) {
    if (text && !comment.readOnly) comment.value = `${comment.value} ${text}`.trim();
    mark.focus();
  }

  function show() {
    const isFirst = !page;
    page = model.get("page");
    mark.readOnly = comment.readOnly = false;
    part("said").textContent = page.said;
    part("said").classList.toggle("fault", page.is_fault);
    for (const [name, options, value] of [["question", page.questions, page.question], ["student", page.students, page.key]])
      part(name).replaceChildren(...options.map(([key, label]) => new Option(label, key, false, key === value)));
    if (!page.is_fault || isFirst) {
      [mark.value, comment.value] = [page.mark, page.comment];
      part("points").textContent = `out of ${page.points}`;
      part("answer").innerHTML = page.answer;
      part("beside").innerHTML = page.beside;
      part("comments").replaceChildren(...page.comments.map(listed));
    }
    if (!isFirst) mark.focus();
    if (!isFirst) mark.select();
  }
  function listed(text) {
    const [item, button] = [document.createElement("li"), document.createElement("button")];
    button.textContent = text;
    button.onclick = () => reuse(text);
    item.append(button);
    return item;
  }

  part("question").onchange = (event) => go(event.target.value, null);
  part("student").onchange = (event) => go(page.question, event.target.value);
  part("previous").onclick = () => step(-1);
  part("next").onclick = () => step(1);
  for (const box of [mark, comment])
    box.onkeydown = (event) => {
      const digit = event.altKey && /^Digit([1-9])$/.exec(event.code);
      if (digit) reuse(page.comments[digit[1] - 1]);
      else if (event.key === "Enter") step(event.shiftKey ? -1 : 1, true);
      else return;
      event.preventDefault();
      event.stopPropagation();
    };

  model.on("change:page", show);
  show();
  return () => model.off("change:page", show);
}

export default { render };
