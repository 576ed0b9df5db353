/** Downloads are estimates, at 4.5 bits a weight. Memory is web-llm's figure for a GPU without half floats. */
export const WEB_LLM_MODELS = [
  { name: "Llama-3.2-1B-Instruct", label: "Llama 3.2 1B", downloadGigabytes: 0.7, memoryGigabytes: 1.1 },
  { name: "Qwen3-1.7B", label: "Qwen3 1.7B", downloadGigabytes: 1.0, memoryGigabytes: 2.6 },
  { name: "Llama-3.2-3B-Instruct", label: "Llama 3.2 3B", downloadGigabytes: 1.8, memoryGigabytes: 3.0 },
  { name: "Qwen3-4B", label: "Qwen3 4B", downloadGigabytes: 2.3, memoryGigabytes: 4.3 },
];
