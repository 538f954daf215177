// Elements, and numbers as text. Strings only ever become text nodes, never markup.

function fill(element, attributes, children) {
  for (const [key, value] of Object.entries(attributes)) {
    if (key === 'style') Object.assign(element.style, value);
    else if (key.startsWith('on')) element.addEventListener(key.slice(2), value);
    else element.setAttribute(key, value);
  }
  return put(element, children);
}

/** Replaces the children. Lists are flattened, and absent ones skipped. */
function put(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child || child === 0));
  return element;
}

/** `el('p.note', attributes, children...)`; the classes and the attributes are optional. */
function el(name, ...children) {
  const [tag, ...classes] = name.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  return fill(element, children[0]?.constructor === Object ? children.shift() : {}, children);
}

function svg(tag, attributes, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function card(id, title, ...children) {
  return el('section.card', {id}, el('h2', title), children);
}

function table(classes, header, rows) {
  return el('div.scroll', el('table.' + classes,
      header && el('thead', el('tr', header.map(cell => el('th', cell)))),
      el('tbody', rows.map(row => el('tr', row.map(cell => el('td', cell)))))));
}

function checkbox(label, checked, change) {
  const box = el('input', {type: 'checkbox', onchange: () => change(box.checked)});
  box.checked = checked;
  return el('label', box, label);
}

/** A process or a quantity, by its code and its name. */
function coded([code, name]) {
  return el('span.coded', code && el('code', code), name);
}

function number(value, digits = 4) {
  if (!Number.isFinite(value)) return '–';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const text = size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
  return text.replace('e+', 'e').replaceAll('-', '−');
}

const whole = count => count.toLocaleString('en');
const counted = (count, thing) => `${whole(count)} ${thing}${count === 1 ? '' : 's'}`;
const withUnit = ({name, unit}) => unit ? `${name} [${unit}]` : name;
const capital = text => text.charAt(0).toUpperCase() + text.slice(1);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const range = length => Array.from({length}, (_, i) => i);

function percent(count, total) {
  const share = 100 * count / total;
  return `${count > 0 && share < 0.1 ? '< 0.1' : count < total && share > 99.9 ? '> 99.9' : share.toFixed(1)} %`.replaceAll(' ', '\u00a0');
}
