"""What all features share: the frame, the controls, the pickers and the live answer."""
