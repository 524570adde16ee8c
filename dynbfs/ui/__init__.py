"""The Streamlit app: a module or a folder for each page."""
