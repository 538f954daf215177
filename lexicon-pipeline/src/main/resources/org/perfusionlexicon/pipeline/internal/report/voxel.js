// Which voxel a click shows, and the panel that shows it.

class VoxelPicker {
  constructor(stack, details) {
    Object.assign(this, {stack, details, view: run.image.view});
  }

  status(slice, pixel) {
    return statusOf(this.stack.layer(slice, 'status')[pixel]);
  }

  /** The embedded voxels of a slice, each as its row of the details and its pixel. */
  embedded(slice) {
    return this.details.places
        .map((place, row) => ({row, pixel: place - slice * this.stack.pixels}))
        .filter(({pixel}) => pixel >= 0 && pixel < this.stack.pixels);
  }

  /** A voxel to open with: one without a warning, whose value is high against its error. */
  suggest(slice, map) {
    const all = this.embedded(slice);
    const sound = all.filter(({pixel}) => this.status(slice, pixel).kind === 'ok');
    const score = ({row}) => this.details.value(row, map) / (this.details.value(row, errorOf(map)) || 1);
    const ranked = (sound.length ? sound : all).sort((a, b) => score(a) - score(b));
    return ranked[Math.floor(0.97 * ranked.length)]?.pixel ?? 0;
  }

  millimetres(a, b) {
    const {width} = this.stack;
    return Math.hypot(
        (a % width - b % width) * this.view.across.pitch,
        (Math.floor(a / width) - Math.floor(b / width)) * this.view.down.pitch);
  }

  /** The voxel itself or, if it has results but was not embedded, the nearest that was. */
  pick(slice, clicked) {
    const hasResults = ['ok', 'warned'].includes(this.status(slice, clicked).kind);
    return this.embedded(slice)
        .filter(({pixel}) => hasResults || pixel === clicked)
        .sort((a, b) => this.millimetres(a.pixel, clicked) - this.millimetres(b.pixel, clicked) || a.pixel - b.pixel)[0] ??
        {pixel: clicked};
  }

  /** Its indices in the file, counted from 1. */
  name(slice, pixel) {
    const {across, down, through} = this.view;
    const at = [];
    at[across.index] = across.coordinates[pixel % this.stack.width];
    at[down.index] = down.coordinates[Math.floor(pixel / this.stack.width)];
    at[through] = run.image.slices[slice].index;
    return `(${at.map(index => index + 1).join(', ')})`;
  }

  panel(slice, clicked, {row, pixel}) {
    const region = this.stack.layer(slice, 'regions')?.[pixel];
    return [
      el('header',
          el('h3', {title: 'Indices count from 1'}, `Voxel ${this.name(slice, pixel)}`),
          region > 0 && region < MISSING - 1 && el('span.note', `region ${region}`),
          statusBadge(this.status(slice, pixel))),
      flagList(this.stack.flags(slice)[pixel]),
      pixel !== clicked && el('p.note.nearest',
          `The nearest voxel whose curve is kept, ${number(this.millimetres(pixel, clicked), 2)} mm from ${this.name(slice, clicked)}.`),
      row === undefined
        ? el('p.note', 'This report holds no curve for this voxel.')
        : [this.details.plot(row, 500, 340), this.details.results(row)]];
  }
}
