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
  <p role="status"><span class="said"></span> <strong class="news"></strong></p>
  <div class="columns">
    <div>
      <section class="answer" aria-label="The student's answer" tabindex="0"></section>
      <ol class="comments" aria-label="Comments to reuse"></ol>
    </div>
    <section class="beside" aria-label="The rubric, the problem and its solution" tabindex="0"></section>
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
  let browsing; // the menu that is being worked by keys, which keeps the focus
  let queued; // a choice that was made in it while the kernel was still answering the one before

  // Whatever was typed is saved on leaving an answer, by any route. Nothing more can be typed until the next has come.
  function go(question, key, isConfirmed = false, past = null) {
    if (mark.readOnly) return;
    const request = { question: page.question, key: page.key, go: [question, key], past };
    const isChanged = mark.value !== page.mark || comment.value !== page.comment;
    if (isChanged || (isConfirmed && mark.value)) Object.assign(request, { mark: mark.value, comment: comment.value });
    mark.readOnly = comment.readOnly = true;
    model.send(request);
  }
  function step(by, isConfirmed) {
    const keys = page.students.map(([key]) => key);
    const key = keys[keys.indexOf(page.key) + by];
    const end = by > 0 ? "last" : "first";
    go(page.question, key ?? page.key, isConfirmed, key === undefined ? end : null);
  }
  function choose(question, key) {
    if (mark.readOnly) queued = [question, key];
    else go(question, key);
  }
  function focusMark() {
    mark.focus({ preventScroll: true });
    mark.select();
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
    part("news").textContent = page.news;
    part("said").classList.toggle("fault", page.is_fault);
    if (!page.is_fault || isFirst) {
      [mark.value, comment.value] = [page.mark, page.comment];
      part("points").textContent = `out of ${page.points}`;
      part("answer").innerHTML = page.answer;
      part("answer").scrollTop = 0;
      part("beside").innerHTML = page.beside;
      part("comments").replaceChildren(...page.comments.map(listed));
    }
    const wanted = queued;
    queued = undefined;
    if (wanted && !page.is_fault) return go(...wanted);
    for (const [name, options, value] of [["question", page.questions, page.question], ["student", page.students, page.key]])
      part(name).replaceChildren(...options.map(([key, label]) => new Option(label, key, false, key === value)));
    if (page.is_fault || document.activeElement !== browsing) focusMark();
  }
  function listed(text) {
    const [item, button] = [document.createElement("li"), document.createElement("button")];
    button.textContent = text;
    button.onclick = () => reuse(text);
    item.append(button);
    return item;
  }

  part("question").onchange = (event) => choose(event.target.value, null);
  part("student").onchange = (event) => choose(page.question, event.target.value);
  for (const menu of [part("question"), part("student")]) {
    menu.onpointerdown = () => (browsing = undefined);
    menu.onkeydown = (event) => {
      browsing = menu;
      if (event.key !== "Enter") return;
      event.preventDefault();
      focusMark();
    };
  }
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
  // The view is not yet on the page, and can take the focus only once it is.
  const arrival = new ResizeObserver(() => {
    if (!el.offsetHeight) return;
    arrival.disconnect();
    focusMark();
    el.scrollIntoView({ block: "nearest" });
  });
  arrival.observe(el);
  return () => {
    arrival.disconnect();
    model.off("change:page", show);
  };
}

export default { render };
