html_static_path = ["_static"]
html_js_files = ["spider-gather.js"]
html_theme_options = {"navigation_with_keys": True}
