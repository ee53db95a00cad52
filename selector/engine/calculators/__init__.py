"""The formulas that give a machine's torque and speed."""
