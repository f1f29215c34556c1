export default {
  base: "/docs/",
  head: [["script", { src: "/docs/spider-gather.js" }]],
  vue: { template: { compilerOptions: { isCustomElement: (tag) => tag === "spider-gather" } } },
};
