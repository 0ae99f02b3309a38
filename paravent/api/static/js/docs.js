// The API's own documentation. Its validator would call another host, so it is off.

SwaggerUIBundle({ url: "openapi.json", dom_id: "#docs", validatorUrl: null });
