// A table's curves, each with its fit, and its results side by side.

const CURVES_AT_A_TIME = 24;

async function tableCards() {
  const {names, status, flags, size} = run.table;
  const details = await unpackDetails(run.table.details);
  const grid = el('div.curves');
  const more = el('button', {onclick: () => show(limit + CURVES_AT_A_TIME)});
  const search = el('input', {type: 'search', placeholder: 'Find a curve', oninput: () => show(CURVES_AT_A_TIME)});
  let limit;

  function show(count) {
    limit = count;
    const rows = range(names.length).filter(row => names[row].toLowerCase().includes(search.value.toLowerCase()));
    put(grid, rows.slice(0, limit).map(row => el('article',
        el('header', el('h3', names[row]), statusBadge(statusOf(status[row]))),
        flagList(flags[row]),
        details.plot(row, ...(names.length < 3 ? [560, 300] : [380, 230])),
        details.results(row))));
    put(more, `Show more (${whole(rows.length - limit)} left)`).hidden = rows.length <= limit;
  }

  show(CURVES_AT_A_TIME);
  grid.classList.toggle('large', names.length < 3);
  const columns = run.maps.filter(map => !isError(map));
  return [
    card('curves', 'Curves',
        names.length < size && el('p.note', `The first ${whole(names.length)} of ${whole(size)} curves are shown; results.csv has all.`),
        names.length > CURVES_AT_A_TIME && search, grid, more),
    names.length > 1 && card('results', 'Results', table('numbers', ['Curve', ...columns.map(withUnit), 'Status'],
        names.map((name, row) => [name, ...columns.map(map => details.text(row, map)), statusBadge(statusOf(status[row]))])),
    columns.filter(map => map.note).map(map => el('p.note', `${map.name}: ${map.note}`)))];
}
