"""Drawing with ReportLab. Import these modules only where a PDF is made: the fonts are large."""
