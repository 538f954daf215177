// The run's data, and the arrays that Packed.java wrote.

const run = {maps: [], statuses: [], flags: [], ...JSON.parse(document.getElementById('data').textContent)};
/** What draws each card that only some runs have, by its name in Section.java. */
const SECTIONS = {};
const MISSING = 0xffff;

const statusOf = code => run.statuses.find(status => status.code === code);
const errorOf = map => map && run.maps.find(other => other.name === map.name + '_sd');
const isError = map => map.name.endsWith('_sd');
/** The maps that measure something, without their standard deviations. */
const measures = run.maps.filter(map => !map.labels && !isError(map));

function inflate(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'))).arrayBuffer();
}

async function unpackCodes(text) {
  const planes = new Uint8Array(await inflate(text));
  const codes = new Uint16Array(planes.length / 2);
  for (let i = 0; i < codes.length; i++) codes[i] = planes[i] << 8 | planes[codes.length + i];
  return codes;
}

async function unpackNumbers(text) {
  return new Float64Array(await inflate(text));
}

/** The number that each code of a map stands for. */
const HALVES = new Float32Array(Uint32Array.from(range(0x10000), code => code << 16).buffer);
