"""The explorer. Start it with `dynbfs`, or with `streamlit run app.py`."""

from dynbfs.ui.navigation import run_page

run_page()
