const graph = document.getElementById("graph") ?? {};
graph.onclick = event => {
  const box = graph.firstChild.getBoundingClientRect();
  const x = (event.clientX - box.left) / box.width;
  const y = (event.clientY - box.top) / box.height;
  graph.classList.toggle("zoomed");
  graph.scrollTo(x * graph.scrollWidth - graph.clientWidth / 2, y * graph.scrollHeight - graph.clientHeight / 2);
};
// A graph that would shrink past reading opens at full size, on its first observation.
if (graph.firstChild && graph.firstChild.getBoundingClientRect().width < 0.4 * graph.firstChild.getAttribute("width")) {
  graph.classList.add("zoomed");
  const box = (graph.querySelector("rect:not([fill='#ffffff'])") ?? graph.querySelector("rect")).getBBox();
  graph.scrollTo(box.x - graph.clientWidth / 2, box.y - graph.clientHeight / 2);
}
