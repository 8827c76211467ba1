const graph = document.getElementById("graph") ?? {};
graph.onclick = event => {
  const box = graph.firstChild.getBoundingClientRect();
  const x = (event.clientX - box.left) / box.width;
  const y = (event.clientY - box.top) / box.height;
  graph.classList.toggle("zoomed");
  graph.scrollTo(x * graph.scrollWidth - graph.clientWidth / 2, y * graph.scrollHeight - graph.clientHeight / 2);
};
