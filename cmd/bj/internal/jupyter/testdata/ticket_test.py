import http.client
import pathlib
import sys
import unittest
import urllib.parse

sys.path.insert(0, str(pathlib.Path(__file__).parent.parent / "settings"))
import ticket


class Ticket(unittest.TestCase):
    def test_only_the_first_true_visit_is_led_on(self):
        link = urllib.parse.urlsplit(ticket.issue("127.0.0.1", "/lab?token=secret"))

        def visit(path, host=link.netloc, method="GET"):
            connection = http.client.HTTPConnection(link.netloc)
            connection.request(method, path, headers={"Host": host})
            with connection.getresponse() as response:
                return response.getheader("Location")

        self.assertIsNone(visit(link.path + "0"))
        self.assertIsNone(visit(link.path, host="example.org"))
        self.assertIsNone(visit(link.path, method="HEAD"))
        self.assertEqual(visit(link.path), "/lab?token=secret")
        self.assertIsNone(visit(link.path))

    def test_the_owner_is_that_of_the_clients_end(self):
        sockets = """sl local_address rem_address st tx_queue:rx_queue tr:tm->when retrnsmt uid timeout inode
0: 0100007F:22B8 0100007F:C350 01 00000000:00000000 00:00000000 00000000 1000 0 11
1: 0100007F:C350 0100007F:22B8 01 00000000:00000000 00:00000000 00000000 1001 0 12"""
        self.assertEqual(ticket.socket_owner(sockets, 50000, 8888), 1001)


unittest.main()
