// A planner's problem, the same on every run: plants and clustered customers, with distances as costs.

const CITIES = ["Lima", "Arequipa", "Trujillo", "Chiclayo", "Piura", "Cusco", "Huancayo", "Iquitos", "Tacna", "Ica", "Puno", "Áncash"];

/** Supply is `spare` times demand, in unequal parts. */
export function plantsAndCustomers(plantCount, customerCount, spare = 1.05) {
  let state = 7;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const centres = CITIES.map(() => [random() * 900, random() * 1500]);
  const near = (index, spread) => centres[index % CITIES.length].map((at) => at + (random() + random() - 1) * spread);
  const name = (kind, index) => `${kind} ${CITIES[index % CITIES.length]}${index < CITIES.length ? "" : ` ${Math.floor(index / CITIES.length) + 1}`}`;
  const customers = Array.from({ length: customerCount }, (_, index) => ({ name: name("Bodega", index), at: near(index, 220), amount: 20 + Math.floor(random() * 400) }));
  const weights = Array.from({ length: plantCount }, () => 0.5 + random());
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const unit = (spare * sum(customers.map(({ amount }) => amount))) / sum(weights);
  const plants = weights.map((weight, index) => ({ name: name("Planta", index), at: near(index, 120), amount: Math.round(weight * unit) }));
  return { plants, customers };
}

export function tableCsv({ plants, customers }) {
  const cost = (from, to) => (4 + 0.12 * Math.hypot(from.at[0] - to.at[0], from.at[1] - to.at[1])).toFixed(2);
  const rows = plants.map((plant) => [plant.name, ...customers.map((customer) => cost(plant, customer)), plant.amount]);
  const lines = [["", ...customers.map(({ name }) => name), "Supply"], ...rows, ["Demand", ...customers.map(({ amount }) => amount), ""]];
  return lines.map((line) => `${line.join(",")}\n`).join("");
}
