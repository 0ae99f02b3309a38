// The API's own documentation.

fetch("openapi.json").then(async (response) => {
  const spec = await response.json();
  // The viewer freezes on a schema of hundreds of fields, so it is given a pointer instead.
  spec.components.schemas.Project = {
    type: "object",
    description: "A project. `GET /v1/schema` gives every field.",
  };
  spec.servers = [{ url: new URL(".", location.href).href }];
  // Its validator would call another host.
  SwaggerUIBundle({ spec, dom_id: "#docs", validatorUrl: null, syntaxHighlight: false });
});
