/**
 * Code of `views/plugins` that an operator brings, so that only an app which imports the operator bundles it. The core
 * only passes it on.
 */
export type Plugin = object;
