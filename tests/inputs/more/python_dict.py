graph = {
    "home": ["shop", "park"],
    "shop": ["bank"],
    "park": ["bank", "pool"],
    "bank": [],
    "pool": [],
}
