// Where the error of each result comes from.

SECTIONS.errors = ({rows}) => {
  const causes = [...new Set(rows.flatMap(row => row.shares.map(([cause]) => cause)))];
  const share = (row, cause) => {
    const found = row.shares.find(([name]) => name === cause);
    return found ? `${Math.round(100 * found[1])}\u00a0%` : '–';
  };
  return card('errors', 'Where the errors come from',
      table('numbers', ['Result', ...causes.map(capital)],
          rows.map(row => [row.name, ...causes.map(cause => share(row, cause))])),
      el('p.note', 'Each figure is a source’s share of the variance, averaged over a sample of the voxels. ' +
          'Misfit is scatter about a fit that noise does not explain, as from motion or an unsuitable model. ' +
          'The error bars hold only these sources: they leave out any other, such as the AIF and the choice of model.'));
};
