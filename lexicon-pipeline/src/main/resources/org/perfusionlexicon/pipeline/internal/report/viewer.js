// The maps, with their controls.

class Viewer {
  static async open() {
    return new Viewer(await unpackStack(run.image), await unpackDetails(run.image.details));
  }

  constructor(stack, details) {
    this.stack = stack;
    this.picker = new VoxelPicker(stack, details);
    this.overlays = overlays(run.image);
    const slice = Math.floor(run.image.slices.length / 2);
    this.state = {
      overlay: this.overlays[0], slice, clicked: this.picker.suggest(slice, measures[0]),
      opacity: 0.85, hideDoubtful: false, hideUnenhanced: false, artery: true, regions: false, errors: false,
    };
    this.canvas = el('canvas');
    this.marks = svg('svg', {viewBox: `0 0 ${stack.width} ${stack.height}`, preserveAspectRatio: 'none'});
    this.parts = Object.fromEntries(
        ['strip', 'heading', 'readout', 'bar', 'window', 'position', 'voxel'].map(name => [name, el('div.' + name)]));
    const {strip, heading, readout, bar, voxel} = this.parts;
    const anatomy = run.image.layers.find(layer => layer.role === 'anatomy');
    this.element = el('section.viewer', {id: 'maps'},
        strip,
        el('div.stage', el('header', heading, readout), this.frame(), bar, this.controls()),
        voxel,
        el('p.note.footnote',
            [orientationNote(run.image.view), anatomy && `Drawn over ${anatomy.name}.`, 'Click a voxel, or move with the arrow keys.', ...run.image.omissions]
                .filter(Boolean).join(' ')));
    this.set({});
  }

  frame() {
    const {width, height, aspect} = this.stack;
    const pixelAt = event => {
      const box = this.canvas.getBoundingClientRect();
      const index = (offset, size, count) => clamp(Math.floor(offset / size * count), 0, count - 1);
      return index(event.clientY - box.top, box.height, height) * width + index(event.clientX - box.left, box.width, width);
    };
    const onkeydown = event => {
      const move = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]}[event.key];
      if (!move) return;
      event.preventDefault();
      const {clicked} = this.state;
      this.set({clicked: clamp(Math.floor(clicked / width) + move[1], 0, height - 1) * width + clamp(clicked % width + move[0], 0, width - 1)});
    };
    const onmousemove = event => {
      const {overlay, slice} = this.state;
      const code = this.stack.codes(slice, overlay)[pixelAt(event)];
      put(this.parts.readout, `${this.picker.name(slice, pixelAt(event))}  ${overlay.text(code)}`);
    };
    return el('div.frame',
        el('div.picture', {
          tabindex: 0, 'aria-label': 'The map', style: {aspectRatio: aspect, width: `min(100%, ${aspect} * var(--picture))`},
          onclick: event => this.set({clicked: pixelAt(event)}),
          onmouseleave: () => put(this.parts.readout), onmousemove, onkeydown,
        }, this.canvas, this.marks),
        [...run.image.view.letters].map((letter, i) => el('b.' + ['left', 'right', 'top', 'bottom'][i], letter)));
  }

  controls() {
    const slider = (key, max, step) => el('input', {
      type: 'range', name: key, min: 0, max, step, value: this.state[key],
      oninput: event => this.set({[key]: Number(event.target.value)}),
    });
    const toggle = (key, label) => checkbox(label, this.state[key], checked => this.set({[key]: checked}));
    this.sliceSlider = slider('slice', run.image.slices.length - 1, 1);
    this.sliceSlider.disabled = run.image.slices.length === 1;
    return el('div.controls',
        el('label.wide', 'Slice', this.sliceSlider, this.parts.position),
        el('label', 'Opacity', slider('opacity', 1, 0.05)),
        this.parts.window,
        el('div.toggles',
            run.doubtful > 0 && toggle('hideDoubtful', 'Hide doubtful voxels'),
            this.stack.layer(0, 'enhancing') && toggle('hideUnenhanced', 'Hide voxels that do not enhance'),
            this.stack.layer(0, 'artery') && toggle('artery', 'AIF voxels'),
            this.stack.layer(0, 'regions') && toggle('regions', 'Regions'),
            this.overlays.some(isError) && toggle('errors', 'SD maps')));
  }

  windowControls(overlay) {
    const setWindow = limits => {
      if (limits.every(Number.isFinite) && limits[0] !== limits[1]) overlay.window = limits;
      this.draw();
    };
    const fields = ['Lowest', 'Highest'].map((label, end) => el('input', {
      type: 'number', step: 'any', 'aria-label': label, value: Number(overlay.window[end].toPrecision(8)),
      oninput: () => setWindow(fields.map(field => field.valueAsNumber)),
    }));
    const reset = () => {
      overlay.window = [overlay.low, overlay.high];
      this.set({});
    };
    return ['Window', fields[0], 'to', fields[1], el('button', {onclick: reset}, 'Reset')];
  }

  /** Goes to the slice that has most of the AIF's voxels, if any is embedded. */
  arteryButton() {
    const counts = run.image.slices.map((_, slice) => this.stack.layer(slice, 'artery')?.reduce((a, b) => a + b, 0) ?? 0);
    const slice = counts.indexOf(Math.max(...counts));
    const onclick = () => {
      this.set({slice, clicked: this.stack.layer(slice, 'artery').indexOf(1)});
      this.element.scrollIntoView();
    };
    return counts[slice] > 0 && el('button', {onclick}, 'Show on the map');
  }

  set(change) {
    const {overlay, slice, clicked} = Object.assign(this.state, change);
    const {heading, position, voxel} = this.parts;
    this.sliceSlider.value = slice;
    this.picked = this.picker.pick(slice, clicked);
    put(heading, el('h2', overlay.name), coded([overlay.code, overlay.title]));
    put(position, `${run.image.slices[slice].index + 1} of ${run.image.view.slices}`);
    put(this.parts.window, overlay.window && this.windowControls(overlay));
    put(voxel, this.picker.panel(slice, clicked, this.picked));
    this.draw();
  }

  draw() {
    const {stack, state} = this;
    paint(this.canvas, stack, state.overlay, state);
    const [x, y] = [this.picked.pixel % stack.width, Math.floor(this.picked.pixel / stack.width)];
    const arm = Math.max(stack.width, stack.height) / 40;
    const cursor = `M${x} ${y}h1v1h-1zm0 .5h${-arm}m${arm + 1} 0h${arm}M${x + 0.5} ${y}v${-arm}m0 ${arm + 1}v${arm}`;
    put(this.marks,
        ['regions', 'artery'].map(role => state[role] && outline(stack, state.slice, role)),
        ['halo', 'cursor'].map(kind => svg('path', {class: kind, d: cursor})));
    put(this.parts.bar, colourBar(state.overlay), state.overlay.note && el('p.note', state.overlay.note));
    const offered = this.overlays.filter(overlay => state.errors || !isError(overlay));
    this.element.classList.toggle('many', offered.length > 6);
    put(this.parts.strip, offered.map(overlay => {
      const canvas = el('canvas', {style: {aspectRatio: stack.aspect, width: `min(100%, ${stack.aspect * 76}px)`}});
      paint(canvas, stack, overlay, state);
      return el('button', {'aria-pressed': overlay === state.overlay, title: [overlay.name, overlay.title].filter(Boolean).join(': '), onclick: () => this.set({overlay})},
          canvas, el('span', overlay.name));
    }));
  }
}
