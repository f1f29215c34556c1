export default {
  title: "Figures",
  url: "https://example.com",
  baseUrl: "/docs/",
  scripts: ["/docs/spider-gather.js"],
  presets: [["classic", { docs: { routeBasePath: "/" }, blog: false }]],
  themeConfig: { colorMode: { respectPrefersColorScheme: true } },
};
