import { loadModel, predict } from "tabfit/predict";

const model = fetch("./model.tabfit").then(async (response) => loadModel(await response.arrayBuffer()));

async function show(rows) {
  document.querySelector("output").textContent = JSON.stringify(await predict(await model, rows));
}

document.querySelector("input").addEventListener("change", ({ target }) => show(target.files[0]));
show([{ age: 45, plan: "plus", city: "town 3", joined: "2024-01-01" }]);
