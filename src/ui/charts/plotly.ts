// Only the traces in use. This module is loaded with the first chart.
import bar from "plotly.js/lib/bar";
import Plotly from "plotly.js/lib/core";
import heatmap from "plotly.js/lib/heatmap";

Plotly.register([bar, heatmap]);

export const { react, purge } = Plotly;
