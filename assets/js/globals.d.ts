// What Dash and plotly put on the window, as far as the checked scripts use it.

interface Window {
  dash_clientside: {
    set_props(id: string | object, props: object): void;
    // The functions of clientside callbacks, by namespace.
    [namespace: string]: unknown;
  };
  Plotly?: { register(module: object): void };
  surto: object;
}
