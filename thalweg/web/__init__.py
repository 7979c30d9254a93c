"""The workbench in the browser. The server only guards and dispatches; workers write the pages."""
