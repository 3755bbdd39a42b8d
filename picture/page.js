"use strict";
// The data is a table of table.go. Users' text enters the document only as text nodes.
// The chosen class is in the address, as #12, so that links and the Back button work.
const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const canvas = byId("canvas"), svg = canvas.querySelector("svg");
const pageSize = 200;
let words = [], matches = [], chosen = 0;
let showsAll = Boolean(svg); // the picture is the whole drawing, and not one class with its neighbours

const items = list => list.items ?? [];
const number = n => n.toLocaleString("en");
const count = (n, one, many = one + "s") => `${number(n)} ${n === 1 ? one : many}`;
const hit = text => words.some(word => text.toLowerCase().includes(word));
const rowOf = c => data.rows[c - 1];

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// Parts of the table and of the detail

const prefixNames = new Set(data.prefixes.map(([name]) => name + ":"));
function unprefixed(text) {
  const prefix = text.slice(0, text.indexOf(":") + 1);
  return prefixNames.has(prefix) ? text.slice(prefix.length) : text.replace(/^\w+:\/\/\S*[#/](?=\S)/, "");
}
const owners = new Map(); // the text that has an unprefixed form, or null if several do
for (const text of [...data.rows.flatMap(row => [...items(row.members), ...items(row.facts).map(f => f[0])]), ...Object.values(data.roles)]) {
  const key = unprefixed(text);
  owners.set(key, owners.has(key) && owners.get(key) !== text ? null : text);
}

// local saves room in a cell by dropping a prefix that is neither needed nor searched for.
const local = text => owners.get(unprefixed(text)) && hit(unprefixed(text)) === hit(text) ? unprefixed(text) : text;

// marked returns a text with the first search word in it highlighted.
function marked(text) {
  const lower = text.toLowerCase(), word = words.find(word => lower.includes(word));
  if (!word) return [text];
  if (lower.length !== text.length) return [make("mark", {}, text)];
  const start = lower.indexOf(word), end = start + word.length;
  return [text.slice(0, start), make("mark", {}, text.slice(start, end)), text.slice(end)];
}

const hitsFirst = (list, text) => words.length ? [...list.filter(x => hit(text(x))), ...list.filter(x => !hit(text(x)))] : list;
const degree = text => text ? [" ", make("span", {className: "degree"}, text)] : [];

// classLink names a class by its number and first member, whose prefix the number makes needless.
function classLink(c) {
  const row = rowOf(c), text = `#${c} ${unprefixed(row ? row.members.items[0] : data.beyond[c])}`;
  if (!row) return make("span", {className: "faint", title: "This class is not in the table"}, text);
  return make("a", {href: "#" + c}, text + (row.members.all > 1 ? ", …" : ""));
}

// The table

// cell shows the first few of a list: the text of each, and what comes after it.
function cell(list, text, after) {
  const lines = hitsFirst(items(list), text).slice(0, list.all > 3 ? 2 : 3).map(item => make("div", {title: text(item)}, ...marked(local(text(item))), ...after(item)));
  if (list.all > lines.length) lines.push(make("div", {className: "faint"}, `and ${number(list.all - lines.length)} more`));
  return make("td", {}, ...lines);
}

function tableRow(c) {
  const row = rowOf(c), role = n => data.roles[n.r];
  return make("tr", {id: "row" + c, className: c === chosen ? "chosen" : "", onclick: e => e.target.closest("a") || choose(c)},
    make("td", {className: "number"}, make("a", {href: "#" + c}, "#" + c)),
    make("td", {className: "number"}, number(row.members.all)),
    cell(row.members, name => name, () => []),
    cell(row.facts, f => f[0], f => degree(f[1])),
    cell(row.out, role, n => [...degree(n.d), " → ", classLink(n.c)]));
}

function showRows(upTo) {
  const body = byId("rows");
  body.append(...matches.slice(body.children.length, upTo).map(tableRow));
  const left = matches.length - body.children.length;
  byId("more").hidden = left === 0;
  byId("more").textContent = `Show more (${number(left)} left)`;
}

// abbreviated spells a pasted IRI as the table does.
function abbreviated(word) {
  const iri = word.replace(/^<(\w+:.*)>$/, "$1");
  const fits = data.prefixes.filter(([, start]) => iri.length > start.length && iri.startsWith(start));
  const [name, start] = fits.sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  if (start === undefined || /[#/]/.test(iri.slice(start.length))) return iri.replace(/^:(?=.)/, "");
  return (name && name + ":") + iri.slice(start.length);
}

function search() {
  words = byId("search").value.split(/\s+/).filter(Boolean).map(word => abbreviated(word).toLowerCase());
  matches = data.rows.map((_, i) => i + 1).filter(c => words.every(word => {
    const row = rowOf(c);
    row.text ??= [...items(row.members), ...items(row.facts).map(f => f[0]), ...items(row.out).map(n => data.roles[n.r])].join("\n").toLowerCase();
    return word === "#" + c || row.text.includes(word);
  }));
  const all = count(data.rows.length, "class", "classes");
  byId("found").textContent = words.length ? `${number(matches.length)} of ${all}` : `${all}, the largest first`;
  byId("rows").replaceChildren();
  byId("scroller").scrollTop = 0;
  showRows(pageSize);
  showDetail();
  paint();
}

// The detail

// part lists the first of some items, with a button for more. render also gets the item before.
function part(heading, list, ordered, render) {
  if (list.all === 0) return [];
  const ul = make("ul"), button = make("button");
  let shown = 0;
  const show = more => {
    for (const end = Math.min(ordered.length, shown + more); shown < end; shown++) ul.append(...render(ordered[shown], ordered[shown - 1]));
    button.hidden = shown === ordered.length;
    button.textContent = `Show more (${number(ordered.length - shown)} left)`;
  };
  button.onclick = () => show(1000);
  show(ordered.length > 10 ? 8 : 10);
  const lacking = list.all > ordered.length ? [make("p", {className: "faint"}, `${number(list.all - ordered.length)} more are not in this page.`)] : [];
  return [make("h3", {}, `${heading} (${number(list.all)})`), ul, button, ...lacking];
}

function neighbours(heading, list, arrow) {
  return part(heading, list, [...items(list)].sort((a, b) => a.r - b.r), (n, before) => [
    ...(before?.r === n.r ? [] : [make("li", {className: "role", title: data.roles[n.r]}, ...marked(local(data.roles[n.r])))]),
    make("li", {className: "end"}, arrow, classLink(n.c), ...degree(n.d)),
  ]);
}

function nearestPart(row) {
  const n = row.nearest, heading = make("h3", {}, n?.depth === undefined ? "Nearest classes" : `Nearest classes, at depth ${n.depth}`);
  if (data.rows.length === 1 && !n?.items) return [];
  if (!n) return [heading, make("p", {className: "faint"}, "Not worked out for this page. Run ", make("code", {}, "fdl-min similar NAME FILE"), ".")];
  if (!n.items) return [heading, make("p", {className: "faint"}, "Every other class is at distance 1.")];
  return [heading, make("div", {className: "nearest"}, ...n.items.map(x => make("p", {}, classLink(x.c), ...degree(x.d))))];
}

function showDetail() {
  const row = rowOf(chosen);
  if (!row) {
    byId("detail").replaceChildren(make("p", {className: "faint"},
      "A class holds the individuals that no concept tells apart. Click one to see all its members and neighbours. ",
      "To learn why two individuals differ, run ", make("code", {}, "fdl-min compare A B FILE"), "."));
    return;
  }
  const undrawn = showsAll && !byId("c" + chosen) ? [make("span", {className: "faint"}, "not in the picture")] : [];
  byId("detail").replaceChildren(make("h2", {}, `Class #${chosen}`, ...undrawn), make("div", {className: "parts"},
    make("div", {},
      ...part("Concepts", row.facts, hitsFirst(items(row.facts), f => f[0]), f => [make("li", {}, ...marked(f[0]), ...degree(f[1]))]),
      ...part("Members", row.members, hitsFirst(items(row.members), name => name), name => [make("li", {}, ...marked(name))])),
    make("div", {}, ...nearestPart(row), ...neighbours("Edges to", row.out, "→ "), ...neighbours("Edges from", row.in, "← "))));
}

function choose(c) {
  if (c !== chosen) location.hash = c || "";
  follow();
}

// follow shows the class that the address names.
function follow() {
  const named = Number(location.hash.slice(1)), c = rowOf(named) ? named : 0;
  if (c === chosen) return;
  byId("row" + chosen)?.classList.remove("chosen");
  chosen = c;
  showRows(Math.ceil((matches.indexOf(c) + 1) / pageSize) * pageSize);
  byId("row" + c)?.classList.add("chosen");
  showDetail();
  byId("row" + c)?.scrollIntoView({block: "nearest"});
  byId("detail").scrollTop = 0;
  paint();
  if (byId("c" + c)) reveal(byId("c" + c));
}

// One class with its neighbours

const mostSpokes = 8; // on each side

// classBox shows a class with so many of its members, and of its concepts.
function classBox(c, most) {
  const row = rowOf(c);
  if (!row) return make("div", {className: "box faint"}, make("div", {className: "head"}, "#" + c), make("div", {}, unprefixed(data.beyond[c])));
  const members = items(row.members).slice(0, most).map(unprefixed), facts = items(row.facts).slice(0, most);
  if (row.members.all > most) members[most - 1] += ", …";
  return make("a", {className: "box", href: "#" + c},
    make("div", {className: "head"}, `#${c} · ${count(row.members.all, "member")}`),
    ...members.map(name => make("div", {title: name}, name)),
    ...facts.map(f => make("div", {className: "fact", title: f[0]}, local(f[0]), ...degree(f[1]))));
}

// side shows the first links of a list, one for each role before any role has a second.
function side(list, outwards) {
  const seen = new Map(), turn = n => seen.set(n.r, (seen.get(n.r) ?? 0) + 1).get(n.r);
  const shown = items(list).map(n => [turn(n), n]).sort((a, b) => a[0] - b[0]).slice(0, mostSpokes).map(([, n]) => n).sort((a, b) => a.r - b.r);
  const spokes = shown.map(n => {
    const parts = [make("div", {className: "arrow"}, make("div", {title: data.roles[n.r]}, unprefixed(data.roles[n.r]), ...degree(n.d))), classBox(n.c, 1)];
    return make("div", {className: "spoke"}, ...(outwards ? parts : parts.reverse()));
  });
  if (list.all === 0) spokes.push(make("p", {className: "faint"}, outwards ? "No edge leaves it" : "No edge reaches it"));
  if (list.all > shown.length) spokes.push(make("p", {className: "faint"}, `and ${count(list.all - shown.length, "more edge")}`));
  return make("div", {className: "side"}, ...spokes);
}

// opening is the class to start with: the largest that has edges.
const opening = Math.max(1, data.rows.findIndex(row => row.out.all + row.in.all > 0) + 1);

function showAround() {
  const c = chosen || (words.length ? matches[0] : opening), row = rowOf(c);
  byId("around").replaceChildren(...(row ? [side(row.in, false), classBox(c, 5), side(row.out, true)] : []));
}

function showPicture(all) {
  showsAll = all;
  for (const element of document.querySelectorAll("#canvas, #tools [id^=zoom], #show-all")) element.hidden = element.id === "show-all" ? !svg : !all;
  for (const note of document.querySelectorAll("#picture .note")) note.hidden = svg && !all;
  byId("around").hidden = all;
  byId("show-all").ariaPressed = all;
  byId("show-around").ariaPressed = !all;
  showDetail();
  if (all) reveal(byId("c" + chosen));
}

// The whole drawing

// classesOf returns the class of a box, or the two of an arrow, from the ids of dot.go.
const classesOf = shape => [...shape.id.matchAll(/c(\d+)/g)].map(match => Number(match[1]));

// paint dims all but the chosen class and its neighbours or, with none chosen, the classes found.
function paint() {
  showAround();
  if (!svg) return;
  const focus = byId("c" + chosen) ? chosen : 0, bright = new Set(focus ? [focus] : matches);
  for (const arrow of svg.querySelectorAll(".edge")) {
    const ends = classesOf(arrow), touches = ends.includes(focus);
    if (touches) ends.forEach(c => bright.add(c));
    arrow.classList.toggle("chosen", touches);
    arrow.classList.toggle("dim", focus ? !touches : !ends.every(c => bright.has(c)));
  }
  for (const box of svg.querySelectorAll(".node")) {
    box.classList.toggle("chosen", classesOf(box)[0] === focus);
    box.classList.toggle("dim", !bright.has(classesOf(box)[0]));
  }
}

// The scale is in pixels a point. Below the readable one, text is a blur.
const readable = 0.85;
let scale = 1;
const fitting = () => Math.min(1.5, (canvas.offsetWidth - 4) / svg.viewBox.baseVal.width, (canvas.offsetHeight - 4) / svg.viewBox.baseVal.height);

// zoom keeps a point of the window, by default the middle of the canvas, where it is.
function zoom(to, x, y) {
  const frame = canvas.getBoundingClientRect(), before = svg.getBoundingClientRect();
  x ??= frame.left + frame.width / 2;
  y ??= frame.top + frame.height / 2;
  scale = Math.max(fitting(), Math.min(4, to));
  svg.style.width = svg.viewBox.baseVal.width * scale + "px";
  svg.style.height = svg.viewBox.baseVal.height * scale + "px";
  const after = svg.getBoundingClientRect();
  canvas.scrollBy(after.left + (x - before.left) / before.width * after.width - x, after.top + (y - before.top) / before.height * after.height - y);
}

// reveal brings a box into view at a readable size. Without one, it shows all.
function reveal(box) {
  if (!showsAll) return;
  if (!box) return zoom(0);
  zoom(Math.max(scale, readable));
  const frame = canvas.getBoundingClientRect(), at = box.getBoundingClientRect();
  canvas.scrollBy((at.left + at.right - frame.left - frame.right) / 2, (at.top + at.bottom - frame.top - frame.bottom) / 2);
}

function setUpPicture() {
  for (const title of svg.querySelectorAll("title")) title.remove(); // Graphviz's tooltips are only numbers
  byId("zoom-in").onclick = () => zoom(scale * 1.4);
  byId("zoom-out").onclick = () => zoom(scale / 1.4);
  byId("zoom-fit").onclick = () => zoom(0);
  canvas.addEventListener("wheel", e => {
    if (!e.ctrlKey && !e.metaKey) return;
    e.preventDefault();
    zoom(scale * Math.exp(-Math.max(-40, Math.min(40, e.deltaY)) / 150), e.clientX, e.clientY);
  }, {passive: false});
  let dragged = 0; // pixels since the button went down; a drag is no click
  canvas.onpointerdown = () => { dragged = 0; };
  canvas.onpointermove = e => {
    if (e.buttons !== 1 || e.pointerType !== "mouse") return;
    dragged += Math.abs(e.movementX) + Math.abs(e.movementY);
    canvas.scrollBy(-e.movementX, -e.movementY);
  };
  svg.onclick = e => {
    const box = e.target.closest(".node");
    if (dragged < 5) choose(box ? classesOf(box)[0] : 0);
  };
  zoom(0);
}

if (svg) setUpPicture();
// A drawing that is a blur when it fits is a tangle when it is enlarged.
const opensOnAll = showsAll && scale >= readable * 0.8;
if (svg && !opensOnAll && !location.hash) history.replaceState(null, "", "#" + opening);
byId("show-all").onclick = () => showPicture(true);
byId("show-around").onclick = () => showPicture(false);
byId("classes").classList.toggle("unlabelled", data.rows.every(row => row.facts.all === 0));
byId("search").oninput = () => {
  choose(0);
  search();
  const box = words.length && matches.map(c => byId("c" + c)).find(Boolean);
  if (box) reveal(box);
};
byId("search").onkeydown = e => { if (e.key === "Enter" && matches.length) choose(matches[0]); };
byId("more").onclick = () => showRows(byId("rows").children.length + pageSize);
addEventListener("hashchange", follow);
search();
showPicture(opensOnAll);
follow();
