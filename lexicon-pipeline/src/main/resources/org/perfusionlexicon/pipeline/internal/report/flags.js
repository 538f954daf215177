// Every remark on a voxel or a curve. The run lists its flags by kind, the serious ones first.

const FLAG_KINDS = {serious: 'serious', minor: 'minor', t1: 'about T1'};
const DOUBTFUL_BITS = run.flags.filter(flag => flag.kind !== 'minor').reduce((bits, flag) => bits | flag.bit, 0);
const flagsIn = bits => run.flags.filter(flag => flag.bit & bits);
const MINOR_GREY = [150, 156, 168];
const flagColour = flag => flag.kind === 'minor' ? MINOR_GREY : labelColour(run.flags.indexOf(flag) + 1);
const flagBadge = flag => el('span', swatch(flagColour(flag)), flag.name);

/** The remarks that a status does not already give in the same words. */
function flagList(bits) {
  const flags = flagsIn(bits).filter(flag => !flag.fails || flag.kind === 't1');
  return flags.length > 0 && el('p.flag-list', flags.map(flagBadge));
}

/** A voxel takes the colour of its rarest serious flag, so that common flags do not hide it. */
function flagOverlay() {
  const weight = flag => ['serious', 't1', 'minor'].indexOf(flag.kind);
  const ranked = [...run.flags].sort((a, b) => weight(a) - weight(b) || a.count - b.count);
  return {
    role: 'flags', name: 'flags', title: 'The remarks on each voxel', unit: '',
    legend: run.flags.map(flag => [flagColour(flag), flag.name]),
    colour: bits => bits ? flagColour(ranked.find(flag => flag.bit & bits)) : null,
    text: bits => flagsIn(bits).map(flag => flag.name).join('; ') || 'no remark',
  };
}

function flagCard(total) {
  const flags = run.flags.filter(flag => !flag.fails || flag.kind === 't1');
  return flags.length > 0 && card('flags', 'Remarks by parameter', table('counts', ['Remark', 'Kind', run.table ? 'Curves' : 'Voxels', 'Share'], flags.map(flag =>
    [flagBadge(flag), el('span.severity.' + flag.kind, FLAG_KINDS[flag.kind]), whole(flag.count), percent(flag.count, total)])));
}
