# Compiles every Coq file below the current folder. Only coqdep knows the order.
# The fingerprint tells the proof cache when the library has changed.

COQC ?= $(shell command -v coqc)
SOURCES := $(sort $(patsubst ./%,%,$(shell find . -name '*.v')))

fingerprint: $(SOURCES:.v=.vo)
	cat $^ | sha256sum > $@

%.vo: %.v $(COQC)
	@rm -f fingerprint
	$(COQC) -q -noglob -Q . Vericone $<

.depend: $(SOURCES)
	coqdep -Q . Vericone $^ > $@

include .depend
.DELETE_ON_ERROR:
