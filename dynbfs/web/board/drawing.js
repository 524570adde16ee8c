/** A case as the board holds it, and the changes that can be made to it. None modifies its input. */

/** @typedef {{name: string, x: number, y: number, loose: boolean}} Vertex `loose`: only an update names it */
/** @typedef {[u: string, v: string]} Edge */
/** @typedef {[sign: string, u: string, v: string]} Update */
/** @typedef {"predicted" | "real"} Sequence */

/**
 * @typedef {object} Drawing
 * @property {boolean} directed
 * @property {string} source
 * @property {Vertex[]} vertices
 * @property {Edge[]} edges
 * @property {Update[]} predicted
 * @property {Update[]} real
 */

const LETTERS = [..."abcdefghijklmnopqrtuvwxyz"];

/** One name for an edge, whichever way round an undirected one is given. @param {Drawing} drawing @param {Edge} edge */
export function keyOf({ directed }, [u, v]) {
  return JSON.stringify(directed || u < v ? [u, v] : [v, u]);
}

/** The edges after some updates, by key. @param {Drawing} drawing @param {Update[]} updates */
export function edgesAfter(drawing, updates) {
  const edges = new Map(drawing.edges.map((edge) => [keyOf(drawing, edge), edge]));
  for (const [sign, ...edge] of updates) {
    if (sign === "+") edges.set(keyOf(drawing, edge), edge);
    else edges.delete(keyOf(drawing, edge));
  }
  return edges;
}

/** A letter, or a number if the names are numbers or the letters have run out. @param {Drawing} drawing */
export function freshName({ vertices }) {
  const taken = new Set(vertices.map(({ name }) => name));
  const letter = /^\d+$/.test(vertices[0].name) ? undefined : LETTERS.find((it) => !taken.has(it));
  let number = 1;
  while (taken.has(String(number))) number++;
  return letter ?? String(number);
}

/** Add a vertex, or move it. @param {Drawing} drawing @param {string} name @param {{x: number, y: number}} at */
export function place(drawing, name, at) {
  const vertex = { name, x: Math.round(at.x), y: Math.round(at.y), loose: false };
  const known = drawing.vertices.some((other) => other.name === name);
  const vertices = drawing.vertices.map((other) => (other.name === name ? vertex : other));
  return { ...drawing, vertices: known ? vertices : [...vertices, vertex] };
}

/** @param {Drawing} drawing @param {Edge} edge @returns {Drawing} */
export function addEdge(drawing, edge) {
  const vertices = drawing.vertices.map((it) =>
    edge.includes(it.name) ? { ...it, loose: false } : it,
  );
  return { ...drawing, vertices, edges: [...drawing.edges, edge] };
}

/** @param {Drawing} drawing @param {Edge} edge @returns {Drawing} */
export function removeEdge(drawing, edge) {
  return {
    ...drawing,
    edges: drawing.edges.filter((it) => keyOf(drawing, it) !== keyOf(drawing, edge)),
  };
}

/** With its edges and its updates. @param {Drawing} drawing @param {string} name @returns {Drawing} */
export function removeVertex(drawing, name) {
  const vertices = drawing.vertices.filter((vertex) => vertex.name !== name);
  const spare = (/** @type {Update} */ [, u, v]) => u !== name && v !== name;
  return {
    ...drawing,
    vertices,
    source: drawing.source === name ? vertices[0].name : drawing.source,
    edges: drawing.edges.filter((edge) => !edge.includes(name)),
    predicted: drawing.predicted.filter(spare),
    real: drawing.real.filter(spare),
  };
}

/** @param {Drawing} drawing @param {string} old @param {string} fresh @returns {Drawing} */
export function rename(drawing, old, fresh) {
  const to = (/** @type {string} */ name) => (name === old ? fresh : name);
  /** @type {(update: Update) => Update} */
  const update = ([sign, u, v]) => [sign, to(u), to(v)];
  return {
    ...drawing,
    source: to(drawing.source),
    vertices: drawing.vertices.map((vertex) => ({ ...vertex, name: to(vertex.name) })),
    edges: drawing.edges.map(([u, v]) => [to(u), to(v)]),
    predicted: drawing.predicted.map(update),
    real: drawing.real.map(update),
  };
}

/** @param {Drawing} drawing @param {Edge} edge */
export function edgeLabel({ directed }, [u, v]) {
  return `${u}${directed ? "→" : "–"}${v}`;
}
