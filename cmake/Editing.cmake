keyscope_module(engine/editing USES engine/cleanup)
