about: Letters for which no font is at hand are printed in the PDF as crossed boxes, without a warning.
why: A reader cannot read the boxes, and PDF/A forbids them. The title has a character for private use, so that the
  case does not depend on the machine's fonts.
format: pdf
expect:
  warning: ['report.pdf: no font on this machine has 1 character of the study \(U\+10FFFD\)']
