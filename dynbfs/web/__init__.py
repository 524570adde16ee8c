"""The browser code, as plain JavaScript modules and CSS, and what bundles it."""
