"""The words of a trace: sentences, pseudocode, questions and symbols."""
