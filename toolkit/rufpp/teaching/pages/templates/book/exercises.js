// Every possible answer was judged when the book was built. This only looks up the reply.
for (const form of document.forms) {
  const replies = form.querySelectorAll(".reply");
  const show = (chosen) => replies.forEach((reply, i) => (reply.hidden = i !== chosen));
  form.addEventListener("change", () => show(-1));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    let answer = 0;
    for (const question of form.querySelectorAll("fieldset")) {
      answer = answer * question.elements.length + Number(question.querySelector(":checked").value);
    }
    show(Number(form.dataset.replies.split(" ")[answer]));
  });
}
