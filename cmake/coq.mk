# Compiles every Coq file below the current folder. Only coqdep knows the order.
# The fingerprint tells the proof cache when the library has changed. It ends in the list of the
# library's sources, by which a run knows that it has read the text that was compiled.

COQC ?= $(shell command -v coqc)
# Coq 8.19 asks for `%_` in place of `%` in Arguments, which earlier versions cannot read.
FLAGS := -q -noglob -w -argument-scope-delimiter
SOURCES := $(sort $(patsubst ./%,%,$(shell find . -name '*.v')))

fingerprint: $(SOURCES:.v=.vo) sources
	cat $(SOURCES:.v=.vo) | sha256sum | cat - sources > $@

%.vo: %.v $(COQC)
	@rm -f fingerprint
	$(COQC) $(FLAGS) -Q . Vericone $<

.depend: $(SOURCES)
	coqdep -Q . Vericone $^ > $@

include .depend
.DELETE_ON_ERROR:
