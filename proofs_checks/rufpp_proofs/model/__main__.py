"""Record the answers of the Coq model. It needs Coq, and OCaml with Zarith."""

import sys

from rufpp_proofs.kernel.building import BuildFailed
from rufpp_proofs.model.extraction import extracted, record
from rufpp_proofs.model.recorded import store

if __name__ == "__main__":
    try:
        with extracted() as model:
            store(record(model))
    except BuildFailed as error:
        sys.exit(f"error: {error}")
