// One slice of one map over the anatomy, on a canvas.

const OUTLINES = {artery: '#3ee6ff', regions: '#ffffffd0'};

/** Every layer of every slice, with the size of a slice in pixels and in mm. */
async function unpackStack({view, layers, slices}) {
  const [width, height] = [view.across.coordinates.length, view.down.coordinates.length];
  const codes = await Promise.all(slices.map(slice => unpackCodes(slice.codes)));
  const pixels = width * height;
  return {
    width,
    height,
    pixels,
    aspect: width * view.across.pitch / (height * view.down.pitch),
    layer(slice, role, name) {
      const index = layers.findIndex(layer => layer.role === role && (!name || layer.name === name));
      return index < 0 ? null : codes[slice].subarray(index * pixels, (index + 1) * pixels);
    },
    /** Each pixel's flags, joined from the two layers of twelve bits. */
    flags(slice) {
      const [lower, upper] = ['lower', 'upper'].map(name => this.layer(slice, 'flags', name));
      return lower ? Uint32Array.from(lower, (bits, pixel) => bits | upper[pixel] << 12) : new Uint32Array(pixels);
    },
    codes(slice, {role, name}) {
      return role === 'flags' ? this.flags(slice) : this.layer(slice, role, name);
    },
  };
}

/** What can be laid over the anatomy: `colour` gives a code's colour or nothing, `text` its meaning. */
function overlays({layers}) {
  const status = {
    role: 'status', name: 'status', title: 'What became of each voxel', unit: '',
    legend: run.statuses.filter(one => one.kind !== 'outside').map(one => [STATUS_COLOURS.get(one.code), one.reason]),
    colour: code => statusOf(code).kind === 'outside' ? null : STATUS_COLOURS.get(code),
    text: code => statusOf(code).reason,
  };
  const ofLabels = map => ({
    ...map, role: 'map',
    legend: map.labels.map((label, i) => [labelColour(i + 1), label]),
    colour: code => code > 0 && code !== MISSING ? labelColour(code) : null,
    text: code => code === MISSING ? 'no value' : map.labels[code - 1] ?? String(code),
  });
  const ofNumbers = map => ({
    ...map, role: 'map', window: [map.low, map.high],
    colour(code) {
      const [low, high] = this.window;
      return code === MISSING ? null : scaleColour((HALVES[code] - low) / (high - low));
    },
    text: code => code === MISSING ? 'no value' : `≈ ${number(HALVES[code], 3)} ${map.unit}`,
  });
  return [
    ...run.maps.filter(map => layers.some(layer => layer.role === 'map' && layer.name === map.name))
        .map(map => map.labels ? ofLabels(map) : ofNumbers(map)),
    status,
    ...run.flags.length > 0 ? [flagOverlay()] : []];
}

function paint(canvas, stack, overlay, {slice, opacity, hideDoubtful, hideUnenhanced}) {
  const anatomy = stack.layer(slice, 'anatomy');
  const codes = stack.codes(slice, overlay);
  const flags = hideDoubtful && stack.flags(slice);
  const enhancing = hideUnenhanced && stack.layer(slice, 'enhancing');
  const isHidden = pixel => (flags && flags[pixel] & DOUBTFUL_BITS) || (enhancing && !enhancing[pixel]);
  const image = new ImageData(stack.width, stack.height);
  for (let pixel = 0; pixel < stack.pixels; pixel++) {
    const grey = !anatomy || anatomy[pixel] === MISSING ? 0 : anatomy[pixel];
    const colour = isHidden(pixel) ? null : overlay.colour(codes[pixel]);
    for (let channel = 0; channel < 3; channel++) {
      image.data[4 * pixel + channel] = colour ? grey + opacity * (colour[channel] - grey) : grey;
    }
    image.data[4 * pixel + 3] = 255;
  }
  Object.assign(canvas, {width: stack.width, height: stack.height}).getContext('2d').putImageData(image, 0, 0);
}

/** The edges between unlike labels, in pixel coordinates. */
function outline(stack, slice, role) {
  const labels = stack.layer(slice, role);
  if (!labels) return null;
  const inside = (x, y) => x >= 0 && y >= 0 && x < stack.width && y < stack.height;
  const at = (x, y) => inside(x, y) && labels[y * stack.width + x] !== MISSING ? labels[y * stack.width + x] : 0;
  let path = '';
  for (let y = 0; y <= stack.height; y++) {
    for (let x = 0; x <= stack.width; x++) {
      if (at(x, y) !== at(x - 1, y)) path += `M${x} ${y}v1`;
      if (at(x, y) !== at(x, y - 1)) path += `M${x} ${y}h1`;
    }
  }
  return svg('path', {class: 'outline', d: path, stroke: OUTLINES[role]});
}

function colourBar(overlay) {
  if (overlay.legend) return el('div.legend', overlay.legend.map(([colour, label]) => el('span', swatch(colour), label)));
  const [low, high] = overlay.window;
  const stops = range(33).map(i => css(scaleColour(i / 32)));
  return el('div.colour-bar',
      el('div.ramp', {style: {background: `linear-gradient(to right, ${stops})`}},
          ticks(Math.min(low, high), Math.max(low, high), 6).map(tick =>
            el('span', {style: {left: `${100 * (tick - low) / (high - low)}%`}}, number(tick, 8)))),
      el('span.unit', overlay.unit));
}

function orientationNote({plane, tilt, across, down}) {
  if (!plane) {
    return 'The header gives no orientation beyond voxel sizes, so left and right are not known. ' +
        `Voxel axis ${across.index + 1} runs to the right and axis ${down.index + 1} upwards.`;
  }
  return capital(plane) +
      (plane === 'sagittal' ? ', with the front on the left.' : ', in radiological convention: the patient’s right is on the left.') +
      (tilt >= 1 ? ` Oblique by ${Math.round(tilt)}°; the letters give the nearest directions.` : '');
}
