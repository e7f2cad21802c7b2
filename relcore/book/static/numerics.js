// The functions that closed forms need beyond Math, and their evaluation at 0/0.

// Stirling's series, after shifting the argument up to where it is exact to rounding.
function gamma(x) {
  if (!(x > -170)) return NaN;
  let shift = 1;
  for (; x < 30; x += 1) shift *= x;
  const series = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5) - 1 / (1680 * x ** 7);
  return (Math.sqrt((2 * Math.PI) / x) * Math.exp(x * Math.log(x) - x + series)) / shift;
}

// The incomplete gamma functions: a series below x = a + 1, and a continued fraction above.
function lowergamma(a, x) {
  if (x > a + 1) return gamma(a) - uppergamma(a, x);
  let sum = 1;
  for (let k = 400; k > 0; k -= 1) sum = 1 + (sum * x) / (a + k);
  return (Math.exp(a * Math.log(x) - x) * sum) / a;
}

function uppergamma(a, x) {
  if (!(x > Math.max(a + 1, 0.5))) return gamma(a) - lowergamma(a, x);
  let tail = 0;
  for (let k = 400; k > 0; k -= 1) tail = (k * (k - a)) / (x + 2 * k + 1 - a - tail);
  return Math.exp(a * Math.log(x) - x) / (x + 1 - a - tail);
}

const erf = (x) => (Math.sign(x) * lowergamma(0.5, x * x)) / Math.sqrt(Math.PI);
const erfc = (x) => (x > 0 ? uppergamma(0.5, x * x) / Math.sqrt(Math.PI) : 1 - erf(x));

// A closed form can be 0/0, or lose its digits, at and near equal rates. A tiny shake of the values
// shows that. It is then interpolated along a line through them, and two such lines must agree.
function steady(evaluate, names) {
  const close = (a, b, tolerance) => Math.abs(a - b) <= tolerance * Math.abs(a);
  // Chebyshev's nodes, off centre so that the two sides of a pole do not cancel.
  const nodes = Array.from({ length: 12 }, (_, k) => Math.cos((Math.PI * (k + 0.5)) / 12) + 0.02);
  const weights = nodes.map((x) => nodes.reduce((w, z) => (z === x ? w : (w * z) / (z - x)), 1));
  return (values) => {
    const unit = Math.min(1, ...names.map((name) => Math.abs(values[name])).filter(Boolean));
    const along = (step, seed) => {
      const moved = { ...values };
      names.forEach((name, i) => {
        moved[name] += step * Math.sin(seed * (i + 1) ** 2) * (values[name] || unit);
      });
      return evaluate(moved);
    };
    const interpolated = (j, radius, seed) =>
      nodes.reduce((sum, x, k) => sum + weights[k] * along(radius * x, seed)[j], 0);
    const shaken = [along(1e-12, 1), along(1e-12, 2)];
    return evaluate(values).map((value, j) => {
      if (shaken.every((other) => other[j] !== 0 && close(other[j], value, 1e-9))) return value;
      for (const radius of [0.01, 0.05, 0.25, 0.5]) {
        const [a, b] = [interpolated(j, radius, 1), interpolated(j, radius, 2)];
        if (Number.isFinite(a) && close(a, b, 1e-8)) return a;
      }
      const small = shaken.every((other) => Math.abs(other[j] - value) < 1e-8);
      return small || Math.abs(value) === Infinity ? value : NaN;
    });
  };
}
