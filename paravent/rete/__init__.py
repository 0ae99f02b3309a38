"""The second engine, a Rete network, and the choice between the two engines."""
