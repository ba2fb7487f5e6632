"""From a chain's quotes to its forwards, implied vols and smiles."""
