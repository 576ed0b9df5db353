// Only the traces in use. This module is loaded with the first chart.
import bar from "plotly.js/lib/bar";
import box from "plotly.js/lib/box";
import Plotly from "plotly.js/lib/core";
import heatmap from "plotly.js/lib/heatmap";

Plotly.register([bar, box, heatmap]);

export const { react, purge } = Plotly;
