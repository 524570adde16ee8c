"""What a player needs from the page around it. Nothing here knows Streamlit."""
