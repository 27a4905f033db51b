"""The flow diagram and the equations, both generated from a model's declaration."""
