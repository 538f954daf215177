// The pipeline: a row for each node, and a lane for each value from its node to its last use.

const LANE = 26;

function diagramCard() {
  const nodes = run.diagram;
  const lastUse = nodes.map((_, i) => Math.max(i, nodes.findLastIndex(node => node.from.includes(i))));
  const lanes = [];
  nodes.forEach((node, i) => {
    const isFree = lane => !lanes.some((taken, earlier) => taken === lane && lastUse[earlier] > i);
    lanes.push([...node.from.map(source => lanes[source]).sort((a, b) => a - b), ...range(i + 1)].find(isFree));
  });
  const x = i => LANE * (lanes[i] + 0.5);
  const colour = i => css(labelColour(i + 1).map(channel => 0.85 * channel));
  const width = LANE * (Math.max(...lanes) + 1);

  // A row's height follows its text, so its lines are drawn in a box that stretches with it.
  const lines = i => svg('svg', {viewBox: `0 0 ${width} 100`, preserveAspectRatio: 'none'}, range(i + 1).map(source => svg('path', {
    stroke: colour(source),
    d: (lastUse[source] > i ? `M${x(source)} ${source === i ? 50 : 0}V100` : '') +
        (nodes[i].from.includes(source) ? `M${x(source)} 0Q${x(source)} 50 ${x(i)} 50` : ''),
  })));

  return card('pipeline', 'Pipeline', el('div.diagram', nodes.map((node, i) => el('div.node.' + node.kind + '-node',
      el('div.lanes', {style: {width: `${width}px`}}, lines(i), el('i', {style: {left: `${x(i)}px`, color: colour(i)}})),
      el('b', node.name),
      el('div.parts', node.parts.map(coded))))));
}
