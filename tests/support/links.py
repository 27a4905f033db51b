from surto.models import Scenario
from surto.models.scenario.link import unpack_link


def read_link(address):
    document, view = unpack_link(address)
    return Scenario.from_document(document), view
