// Stirling's series, after shifting the argument up to where it is exact to rounding.
function gammaFunction(x) {
  let shift = 1;
  for (; x < 30; x += 1) shift *= x;
  const series = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5) - 1 / (1680 * x ** 7);
  return (Math.sqrt((2 * Math.PI) / x) * Math.exp(x * Math.log(x) - x + series)) / shift;
}

function explore(root, evaluate) {
  const STEPS = 100;
  const settings = JSON.parse(root.dataset.settings);
  const values = { ...settings.values };
  const add = (parent, tag, properties = {}) =>
    parent.appendChild(Object.assign(document.createElement(tag), properties));
  root.replaceChildren();

  const results = add(root, "div", { className: "results" });
  const outputs = settings.outputs.map(([name, label]) => {
    const output = add(add(results, "label", { textContent: label }), "output");
    output.dataset.measure = name;
    return output;
  });

  const sliders = settings.sliders.map(({ name, low, high, meaning }) => {
    const label = add(root, "label", { className: "slider" });
    const text = add(label, "span");
    const reading = add(text, "code");
    text.append(` ${meaning}`);
    const input = add(label, "input", { type: "range", name, min: 0, max: STEPS });
    // A range that starts above zero is logarithmic.
    const [scale, unscale] = low > 0 ? [Math.log, Math.exp] : [Number, Number];
    const span = scale(high) - scale(low);
    input.addEventListener("input", () => {
      values[name] = Number(unscale(scale(low) + (span * input.value) / STEPS).toPrecision(3));
      update();
    });
    const place = () => (input.value = (STEPS * (scale(values[name]) - scale(low))) / span);
    return { name, input, reading, place };
  });

  const button = add(root, "button", { type: "button", textContent: `Reset to ${settings.reset}` });
  const command = add(root, "code", { className: "command", tabIndex: 0 });

  function update() {
    evaluate(values).forEach((value, i) => {
      outputs[i].dataset.value = value;
      outputs[i].textContent = Number.isFinite(value) ? Number(value.toPrecision(6)) : "none";
    });
    let words = `relcore run ${settings.chapter}`;
    for (const { name, input, reading } of sliders) {
      reading.textContent = `${name} = ${values[name]}`;
      input.setAttribute("aria-valuetext", values[name]);
      if (values[name] !== settings.values[name]) words += ` -p ${name} ${values[name]}`;
    }
    command.textContent = `${words} -o out`;
  }

  function reset() {
    Object.assign(values, settings.values);
    sliders.forEach(({ place }) => place());
    update();
  }

  button.addEventListener("click", reset);
  reset();
}
